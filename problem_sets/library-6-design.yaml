# Stresses, and the size or the load at which a limit is reached.
title: Stress and design for stiffness
course: Mechanics of Materials
seed: library
problems:
  - id: plaster-ceiling
    marks: 8
    statement: >-
      A steel floor beam carries the live load $w$. So that the plaster below does not crack, it may sag by
      no more than $1/360$ of its span. Use a table of deflections to find the least second moment of area
      $I$ that will do.
    given:
      L: {from: 18 ft, to: 30 ft, step: 2 ft}
      w: {from: 0.6 kip/ft, to: 1.8 kip/ft, step: 0.15 kip/ft}
    length: L
    points: {A: 0, B: L}
    E: 29000 ksi
    supports: [{type: pin, at: A}, {type: roller, at: B}]
    loads: [{distributed: w}]
    find: [{solve_for: I, so_that: abs(max_deflection) = L/360}]
    method: superposition

  - id: timber-joist
    marks: 10
    statement: >-
      A timber joist carries the floor load $w$. Find the least depth $h$ at which its deflection is within
      $1/300$ of the span, and the least depth at which its bending stress is within 10 MPa. Which governs?
    given:
      L: {from: 3.6 m, to: 4.8 m, step: 0.3 m}
      w: {from: 0.8 kN/m, to: 1.6 kN/m, step: 0.1 kN/m}
    length: L
    points: {A: 0, B: L}
    E: 10 GPa
    section: {shape: rectangle, b: 50 mm, h: h}
    supports: [{type: pin, at: A}, {type: roller, at: B}]
    loads: [{distributed: w}]
    find:
      - {solve_for: h, so_that: abs(max_deflection) = L/300}
      - {solve_for: h, so_that: abs(max_stress) = 10 MPa}

  - id: welded-girder
    marks: 10
    statement: >-
      A girder welded from three plates carries the uniform load $w$, and a crane wheel $P$ at its midspan
      $B$. Find the second moment of area, the largest bending stress and the largest deflection.
    given:
      w: {from: 4 kN/m, to: 10 kN/m, step: 1 kN/m}
      P: {from: 60 kN, to: 120 kN, step: 5 kN}
    length: 8 m
    points: {A: 0, B: 4 m, C: 8 m}
    E: 200 GPa
    section: {shape: i, b: 200 mm, h: 500 mm, tf: 16 mm, tw: 10 mm}
    supports: [{type: pin, at: A}, {type: roller, at: C}]
    loads: [{distributed: w}, {force: P, at: B}]
    find: [max_stress, max_deflection]
    method: superposition

  - id: tee-overhang
    marks: 15
    statement: >-
      A steel tee, flange uppermost, carries the uniform load $w$ and overhangs its support $B$ by $a$. Find
      the reactions, and draw the shear force and bending moment diagrams. Locate the centroid of the
      section, and find the largest bending stress, with the place and the fibre where it acts.
    given:
      w: {from: 4 kN/m, to: 9 kN/m, step: 0.5 kN/m}
      a: {choose: [1.2 m, 1.6 m, 2 m]}
    length: 4 m + a
    points: {A: 0, B: 4 m, C: 4 m + a}
    E: 200 GPa
    section: {shape: tee, b: 150 mm, h: 200 mm, tf: 20 mm, tw: 12 mm}
    supports: [{type: pin, at: A}, {type: roller, at: B}]
    loads: [{distributed: w}]
    find: [reactions, max_stress, diagrams]

  - id: davit
    marks: 12
    statement: >-
      The arm of a davit is a steel box section fixed at $A$. Find the greatest load $P$ that it can lift at
      $B$ if the bending stress may not exceed 20 ksi, and the greatest if the tip may not drop by more than
      half an inch. Use the moment-area theorems for the deflection, and neglect the weight of the arm.
    given:
      L: {from: 5 ft, to: 9 ft, step: 0.5 ft}
      h: {choose: [6 in, 7 in, 8 in]}
    length: L
    points: {A: 0, B: L}
    E: 29000 ksi
    section: {shape: box, b: 4 in, h: h, t: 0.25 in}
    supports: [{type: fixed, at: A}]
    loads: [{force: P, at: B}]
    find:
      - {solve_for: P, so_that: abs(max_stress) = 20 ksi}
      - {solve_for: P, so_that: abs(deflection(B)) = 0.5 in}
    method: moment-area

  - id: jacking
    marks: 12
    statement: >-
      A cantilever has sagged under the uniform load $w$. A jack is set under it at a distance $a$ from the
      wall. By superposition, find the force $F$ with which the jack must push to bring the tip $C$ back to
      the level of the wall.
    given:
      w: {from: 4 kN/m, to: 16 kN/m, step: 1 kN/m}
      a: {choose: [2 m, 2.5 m, 3 m]}
    length: 4 m
    points: {A: 0, B: a, C: 4 m}
    E: 200 GPa
    I: 160e6 mm^4
    supports: [{type: fixed, at: A}]
    loads: [{distributed: w}, {force: F, direction: up, at: B}]
    find: [{solve_for: F, so_that: deflection(C) = 0}]
    method: superposition
