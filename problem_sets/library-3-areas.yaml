# The two methods that work from the M/EI diagram.
title: Moment-area and conjugate-beam methods
course: Structural Analysis
seed: library
problems:
  - id: jib
    marks: 6
    statement: >-
      The jib of a wall crane is fixed at $A$, and its trolley holds the load $P$ at a distance $a$ from the
      wall. Use the moment-area theorems to find the slope and the deflection of the tip $C$.
    given:
      a: {from: 2 m, to: 3.5 m, step: 0.5 m}
      P: {from: 6 kN, to: 20 kN, step: 1 kN}
    length: 4 m
    points: {A: 0, B: a, C: 4 m}
    E: 200 GPa
    I: 120e6 mm^4
    supports: [{type: fixed, at: A}]
    loads: [{force: P, at: B}]
    find: [{slope: C}, {deflection: C}]
    method: moment-area

  - id: cover-plates
    marks: 10
    statement: >-
      Cover plates double the second moment of area over the middle half of a girder. Use the moment-area
      theorems to find the slope at $A$ and the deflection under the load, in terms of $P$, $L$ and $EI_0$.
    length: L
    points: {A: 0, B: L/4, C: L/2, D: 3*L/4, F: L}
    I: I0
    segments: [{from: B, to: D, I: 2*I0}]
    supports: [{type: pin, at: A}, {type: roller, at: F}]
    loads: [{force: P, at: C}]
    find: [{slope: A}, {deflection: C}]
    method: moment-area

  - id: transfer-beam
    marks: 12
    statement: >-
      A transfer beam picks up a column load $P$ at a distance $a$ from $A$. Find the reactions. Use the
      moment-area theorems to find the slope at $A$, the deflection under the column, and the size and place
      of the largest deflection.
    given:
      a: {choose: [15 ft, 16 ft, 18 ft]}
      P: {from: 24 kip, to: 60 kip, step: 3 kip}
    length: 24 ft
    points: {A: 0, B: a, C: 24 ft}
    E: 29000 ksi
    I: 1600 in^4
    supports: [{type: pin, at: A}, {type: roller, at: C}]
    loads: [{force: P, at: B}]
    find: [reactions, {slope: A}, {deflection: B}, max_deflection]
    method: moment-area

  - id: pulley-shaft
    marks: 12
    statement: >-
      A steel shaft turns in bearings at $A$ and $C$, which act as simple supports. A gear at $B$ and a
      pulley at $D$ pull on it with the forces $P$ and $Q$. Find the reactions. Use the conjugate beam to
      find the slope in the bearing $C$ and the deflection of the pulley.
    given:
      P: {from: 1000 N, to: 2000 N, step: 200 N}
      Q: {from: 1200 N, to: 2400 N, step: 150 N}
    length: 0.8 m
    points: {A: 0, B: 0.3 m, C: 0.6 m, D: 0.8 m}
    E: 200 GPa
    section: {shape: circle, d: 50 mm}
    supports: [{type: pin, at: A}, {type: roller, at: C}]
    loads: [{force: P, at: B}, {force: Q, at: D}]
    find: [reactions, {slope: C}, {deflection: D}]
    require: [abs(3*P - 2*Q) > 500 N]  # so that the bearing A carries something
    method: conjugate-beam

  - id: link-span
    marks: 15
    statement: >-
      The link span of a ferry ramp, of length $b$, is hinged at $B$ to a cantilever of length $a$ that is
      twice as stiff. An axle load $P$ stands at its middle $C$. Find the reactions. Use the conjugate beam
      to find the deflection of the hinge, the slope on each side of it, and the deflection under the axle.
    given:
      a: {choose: [2 m, 3 m]}
      b: {choose: [4 m, 5 m, 6 m]}
      P: {from: 40 kN, to: 100 kN, step: 10 kN}
    length: a + b
    points: {A: 0, B: a, C: a + b/2, D: a + b}
    E: 200 GPa
    segments: [{from: A, to: B, I: 500e6 mm^4}, {from: B, to: D, I: 250e6 mm^4}]
    supports: [{type: fixed, at: A}, {type: roller, at: D}]
    hinges: [B]
    loads: [{force: P, at: C}]
    find: [reactions, {deflection: B}, {slope: B}, {deflection: C}]
    method: conjugate-beam
