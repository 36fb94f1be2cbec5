# Beams with more reactions than statics can find.
title: Statically indeterminate beams
course: Structural Analysis
seed: library
problems:
  - id: lintel
    marks: 10
    statement: >-
      A lintel built in at both ends carries the uniform load $w$. By integration, find the reactions, the
      largest shear force and the largest deflection, and draw the shear force and bending moment diagrams.
    given:
      L: {choose: [4 m, 5 m, 6 m]}
      w: {from: 12 kN/m, to: 36 kN/m, step: 1.5 kN/m}
    length: L
    points: {A: 0, B: L}
    E: 200 GPa
    I: 60e6 mm^4
    supports: [{type: fixed, at: A}, {type: fixed, at: B}]
    loads: [{distributed: w}]
    find: [reactions, max_shear, max_deflection, diagrams]
    method: sections

  - id: sliding-clamp
    marks: 10
    statement: >-
      A flexure in an instrument is clamped at $A$. Its end $B$ is held in a slider that can move up and
      down but cannot turn. Find the reactions, the elastic curve and the movement of the slider under the
      downward force $P$.
    length: L
    points: {A: 0, B: L}
    supports: [{type: fixed, at: A}, {type: guided, at: B}]
    loads: [{force: P, at: B}]
    find: [reactions, elastic_curve, {deflection: B}]

  - id: two-spans
    marks: 15
    statement: >-
      A roof beam is continuous over three columns and carries the uniform load $w$. An air handler adds the
      force $P$ at $B$. Find the reactions, draw the shear force and bending moment diagrams, and find the
      largest bending moment.
    given:
      w: {from: 0.8 kip/ft, to: 2 kip/ft, step: 0.2 kip/ft}
      P: {from: 4 kip, to: 16 kip, step: 2 kip}
    length: 40 ft
    points: {A: 0, B: 10 ft, C: 20 ft, D: 40 ft}
    E: 29000 ksi
    I: 300 in^4
    supports: [{type: pin, at: A}, {type: roller, at: C}, {type: roller, at: D}]
    loads: [{distributed: w}, {force: P, at: B}]
    find: [reactions, max_moment, diagrams]

  - id: sinking-pier
    marks: 15
    statement: >-
      The middle pier $B$ of a two-span footbridge has settled by $\Delta$. Use Macaulay's method to find
      the reactions under the uniform load $w$, and the bending moment over the pier. Draw the shear force
      and bending moment diagrams.
    given:
      w: {from: 8 kN/m, to: 20 kN/m, step: 1 kN/m}
      Delta: {from: 5 mm, to: 25 mm, step: 5 mm}
    length: 20 m
    points: {A: 0, B: 10 m, C: 20 m}
    E: 200 GPa
    I: 400e6 mm^4
    supports: [{type: pin, at: A}, {type: roller, at: B, settlement: Delta}, {type: roller, at: C}]
    loads: [{distributed: w}]
    find: [reactions, {moment: B}, diagrams]
    method: macaulay

  - id: bolted-joint
    marks: 15
    statement: >-
      The bolted joint at $A$ is neither a pin nor rigid: it acts as a spring, whose moment per radian is
      $k_r$. The beam carries the force $P$ at its midspan $B$. Use Macaulay's method to find the reactions,
      the rotation of the joint and the deflection under the load.
    given:
      P: {from: 40 kN, to: 96 kN, step: 8 kN}
      k_r: {choose: [5000 kN*m, 10000 kN*m, 15000 kN*m, 30000 kN*m]}
    length: 6 m
    points: {A: 0, B: 3 m, C: 6 m}
    E: 200 GPa
    I: 100e6 mm^4
    supports: [{type: pin, at: A, k_rot: k_r}, {type: roller, at: C}]
    loads: [{force: P, at: B}]
    find: [reactions, {slope: A}, {deflection: B}]
    method: macaulay

  - id: sheet-pile
    marks: 18
    statement: >-
      A pile of a retaining wall is fixed in rock at $A$ and propped at its top $B$. The backfill presses on
      it with the load $w_0(1 - x^2/L^2)$, where $x$ is the height above $A$. Integrate the load four times
      to find the reactions and the largest slope.
    length: L
    orientation: vertical
    points: {A: 0, B: L}
    supports: [{type: fixed, at: A}, {type: roller, at: B}]
    loads: [{distributed: w0*(1 - x^2/L^2)}]
    find: [reactions, max_slope]
    method: load-equation
