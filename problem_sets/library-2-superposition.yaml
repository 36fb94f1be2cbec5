# Beams as sums of the standard cases, which `solgen table` prints for students.
title: Deflection by superposition
course: Mechanics of Materials
seed: library
method: superposition
problems:
  - id: floor-girder
    marks: 6
    statement: >-
      A floor girder carries the uniform load $w$ from the slab, and a column $P$ at its midspan $B$. Use
      the standard cases to find the slope at $A$ and the largest deflection.
    given:
      L: {from: 6 m, to: 9 m, step: 1 m}
      w: {from: 6 kN/m, to: 15 kN/m, step: 1.5 kN/m}
      P: {from: 24 kN, to: 60 kN, step: 6 kN}
    length: L
    points: {A: 0, B: L/2, C: L}
    E: 200 GPa
    I: 300e6 mm^4
    supports: [{type: pin, at: A}, {type: roller, at: C}]
    loads: [{distributed: w}, {force: P, at: B}]
    find: [{slope: A}, max_deflection]
    require: [abs(max_deflection) < L/300]

  - id: canopy
    marks: 8
    statement: >-
      A canopy beam is fixed to a building at $A$. Glazing puts the load $w$ on the length $a$ next to the
      wall, and a sign of weight $P$ hangs from the tip $C$. Find the slope and the deflection of the tip by
      superposition.
    given:
      a: {choose: [6 ft, 8 ft, 9 ft]}
      w: {from: 0.3 kip/ft, to: 0.9 kip/ft, step: 0.1 kip/ft}
      P: {from: 0.5 kip, to: 1.5 kip, step: 0.25 kip}
    length: 12 ft
    points: {A: 0, B: a, C: 12 ft}
    E: 29000 ksi
    I: 150 in^4
    supports: [{type: fixed, at: A}]
    loads: [{distributed: w, from: A, to: B}, {force: P, at: C}]
    find: [{slope: C}, {deflection: C}]

  - id: hoist-beam
    marks: 10
    statement: >-
      A warehouse floor beam carries the load $w$ over its span $L$, and projects a distance $a$ beyond $B$
      to hold a hoist $P$. By superposition, find the slope at $B$, and from it the deflection of the hoist.
    given:
      L: {choose: [5 m, 6 m]}
      a: {choose: [1.5 m, 2 m]}
      w: {from: 3 kN/m, to: 8 kN/m, step: 1 kN/m}
      P: {from: 12 kN, to: 24 kN, step: 3 kN}
    length: L + a
    points: {A: 0, B: L, C: L + a}
    E: 200 GPa
    I: 85e6 mm^4
    supports: [{type: pin, at: A}, {type: roller, at: B}]
    loads: [{distributed: w, from: A, to: B}, {force: P, at: C}]
    find: [{slope: B}, {deflection: C}]
    require: [deflection(C) < -2 mm]

  - id: propped-formwork
    marks: 10
    statement: >-
      A cantilever under the uniform load $w$ is propped at its end $B$, so that $B$ stays level with the
      wall. Take the force in the prop as the redundant. By superposition, find the reactions, the equation
      of the elastic curve and the largest deflection.
    length: L
    points: {A: 0, B: L}
    supports: [{type: fixed, at: A}, {type: roller, at: B}]
    loads: [{distributed: w}]
    find: [reactions, elastic_curve, max_deflection]

  - id: cross-beam
    marks: 15
    statement: >-
      A footbridge girder carries the uniform load $w$. It rests on abutments at $A$ and $C$, and at midspan
      on a cross beam, which acts as a spring of stiffness $k$. Use superposition and compatibility at $B$
      to find the reactions and the deflection there.
    given:
      w: {from: 6 kN/m, to: 18 kN/m, step: 1 kN/m}
      k: {choose: [4000 kN/m, 5000 kN/m, 8000 kN/m, 10000 kN/m]}
    length: 12 m
    points: {A: 0, B: 6 m, C: 12 m}
    E: 200 GPa
    I: 180e6 mm^4
    supports: [{type: pin, at: A}, {type: spring, at: B, k: k}, {type: roller, at: C}]
    loads: [{distributed: w}]
    find: [reactions, {deflection: B}]
