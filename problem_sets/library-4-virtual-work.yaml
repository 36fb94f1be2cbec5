# One slope or one deflection at a time, by the unit-load method.
title: Deflection by virtual work
course: Structural Analysis
seed: library
method: virtual-work
problems:
  - id: sign-post
    marks: 8
    statement: >-
      A steel tube of height $H$, fixed in the ground at $A$, holds a road sign. The wind pushes on the sign
      with the force $P$ and on the post with the uniform load $w$. Use virtual work to find the deflection
      and the slope of the top $B$.
    given:
      H: {from: 3 m, to: 4.5 m, step: 0.5 m}
      P: {from: 1 kN, to: 2.4 kN, step: 0.2 kN}
      w: {choose: [0.2 kN/m, 0.3 kN/m, 0.4 kN/m]}
    length: H
    orientation: vertical
    points: {A: 0, B: H}
    E: 200 GPa
    section: {shape: tube, d: 170 mm, t: 5 mm}
    supports: [{type: fixed, at: A}]
    loads: [{force: P, at: B}, {distributed: w}]
    find: [{deflection: B}, {slope: B}]
    require: [abs(deflection(B)) < H/150]

  - id: grandstand
    marks: 10
    statement: >-
      A grandstand beam carries a crowd load $w$ over its whole length, and the weight $P$ of a parapet at
      the tip $C$ of its overhang $a$. Find the reactions. Find the deflection of the tip by virtual work,
      and check it by superposition.
    given:
      w: {from: 1 kip/ft, to: 2 kip/ft, step: 0.25 kip/ft}
      P: {from: 2 kip, to: 6 kip, step: 1 kip}
      a: {choose: [8 ft, 10 ft]}
    length: 20 ft + a
    points: {A: 0, B: 20 ft, C: 20 ft + a}
    E: 29000 ksi
    I: 800 in^4
    supports: [{type: pin, at: A}, {type: roller, at: B}]
    loads: [{distributed: w}, {force: P, at: C}]
    find: [reactions, {deflection: C}]
    require: [deflection(C) < -0.1 in]
    method: [virtual-work, superposition]

  - id: heated-hall
    marks: 10
    statement: >-
      In winter, the underside of a roof beam over a heated hall is warmer than its top. The temperature
      varies linearly through the depth. Use virtual work to find the deflection of the midspan $B$ and the
      slope at $A$ that this alone causes.
    given:
      L: {from: 8 m, to: 12 m, step: 1 m}
    length: L
    points: {A: 0, B: L/2, C: L}
    E: 200 GPa
    I: 340e6 mm^4
    supports: [{type: pin, at: A}, {type: roller, at: C}]
    loads:
      - one_of:
          - {thermal: 15 K, alpha: 12e-6 /K, depth: 400 mm}
          - {thermal: 20 K, alpha: 12e-6 /K, depth: 400 mm}
          - {thermal: 20 K, alpha: 12e-6 /K, depth: 500 mm}
          - {thermal: 30 K, alpha: 12e-6 /K, depth: 500 mm}
          - {thermal: 25 K, alpha: 10e-6 /K, depth: 500 mm}
          - {thermal: 24 K, alpha: 10e-6 /K, depth: 600 mm}
    find: [{deflection: B}, {slope: A}]

  - id: leaf-spring
    marks: 12
    statement: >-
      A leaf spring of constant thickness is clamped at $B$. Its width, and so its second moment of area,
      grows in proportion to the distance from the tip $A$, and reaches $I_0$ at the clamp. Use virtual work
      to find the deflection and the slope of the tip.
    length: L
    points: {A: 0, B: L}
    I: I0*x/L
    supports: [{type: fixed, at: B}]
    loads: [{force: P, at: A}]
    find: [{deflection: A}, {slope: A}]

  - id: drop-in-span
    marks: 15
    statement: >-
      The span $CD$ of a bridge hangs from a hinge at $C$ and carries the uniform load $w$. The pier $B$ has
      settled by $\Delta$. Find the reactions, and use virtual work to find the total deflection of the
      hinge.
    given:
      w: {from: 12 kN/m, to: 30 kN/m, step: 1.5 kN/m}
      Delta: {from: 4 mm, to: 12 mm, step: 2 mm}
    length: 23 m
    points: {A: 0, B: 12 m, C: 15 m, D: 23 m}
    E: 200 GPa
    I: 1500e6 mm^4
    supports: [{type: pin, at: A}, {type: roller, at: B, settlement: Delta}, {type: roller, at: D}]
    hinges: [C]
    loads: [{distributed: w, from: C, to: D}]
    find: [reactions, {deflection: C}]
