# Determinate beams by integration. `solgen variants` gives each student their own numbers.
title: Deflection by integration
course: Mechanics of Materials
seed: library
problems:
  - id: balcony
    marks: 8
    statement: >-
      A steel beam built into a wall at $A$ carries a strip of balcony, whose weight is the uniform load
      $w$. Find the reactions. By integration, find the equation of the elastic curve, and the slope and the
      deflection of the edge $B$.
    given:
      L: {from: 1.8 m, to: 2.6 m, step: 0.2 m}
      w: {from: 6 kN/m, to: 15 kN/m, step: 0.5 kN/m}
    length: L
    points: {A: 0, B: L}
    E: 200 GPa
    I: 24e6 mm^4
    supports: [{type: fixed, at: A}]
    loads: [{distributed: w}]
    find: [reactions, elastic_curve, {slope: B}, {deflection: B}]
    method: sections

  - id: four-point-test
    marks: 10
    statement: >-
      In a four-point bending test, two equal forces $P$ press on a specimen at the third points of its
      span. Use the symmetry to find the slope at the support $A$ and the largest deflection, in terms of
      $P$, $L$ and $EI$.
    length: L
    points: {A: 0, B: L/3, C: 2*L/3, D: L}
    supports: [{type: pin, at: A}, {type: roller, at: D}]
    loads: [{force: P, at: B}, {force: P, at: C}]
    find: [{slope: A}, max_deflection]
    method: sections
    symmetry: true

  - id: flood-post
    marks: 10
    statement: >-
      A post of a flood barrier, of height $H$, is fixed in the ground at $A$. When the water reaches its
      top $B$, the planks give it a load that grows from nothing at $B$ to $w_0$ at $A$. Find the reactions,
      the elastic curve, and how far the top moves.
    given:
      H: {choose: [1.5 m, 1.8 m, 2 m, 2.4 m]}
      w0: {from: 24 kN/m, to: 48 kN/m, step: 3 kN/m}
    length: H
    orientation: vertical
    points: {A: 0, B: H}
    E: 200 GPa
    I: 25e6 mm^4
    supports: [{type: fixed, at: A}]
    loads: [{distributed: [w0, 0]}]
    find: [reactions, elastic_curve, {deflection: B}]
    require: [abs(deflection(B)) < H/200]
    method: sections

  - id: plant-room
    marks: 12
    statement: >-
      A floor beam in a plant room carries a pump $P$ at a distance $a$ from $A$, and a water tank, which
      spreads the load $w$ from $C$ to $D$. Find the reactions, and draw the shear force and bending moment
      diagrams. Use Macaulay's method to find the largest deflection and where it occurs.
    given:
      P: {from: 16 kN, to: 40 kN, step: 2 kN}
      w: {from: 8 kN/m, to: 20 kN/m, step: 2 kN/m}
      a: {choose: [1 m, 2 m, 3 m]}
    length: 8 m
    points: {A: 0, B: a, C: 4 m, D: 7 m, F: 8 m}
    E: 200 GPa
    I: 210e6 mm^4
    supports: [{type: pin, at: A}, {type: roller, at: F}]
    loads: [{force: P, at: B}, {distributed: w, from: C, to: D}]
    find: [reactions, diagrams, max_deflection]
    method: macaulay

  - id: loading-dock
    marks: 15
    statement: >-
      A roof beam runs past the column $C$ to shelter a loading dock. Drifted snow on $AC$ reaches $w$ at
      $C$, a bracket applies the couple $M_0$ at $B$, and a hoist $P$ hangs from the tip $D$. Find the
      reactions. Write the load in singularity functions, and integrate it four times to find the slope at
      $A$ and the deflection of $D$.
    given:
      w: {choose: [0.6 kip/ft, 1.2 kip/ft]}
      M0: {from: 6 kip*ft, to: 24 kip*ft, step: 3 kip*ft}
      P: {choose: [4.8 kip, 6 kip, 7.2 kip, 8.4 kip, 9.6 kip]}
    length: 25 ft
    points: {A: 0, B: 8 ft, C: 20 ft, D: 25 ft}
    E: 29000 ksi
    I: 200 in^4
    supports: [{type: pin, at: A}, {type: roller, at: C}]
    loads:
      - {distributed: [0, w], from: A, to: C}
      - {couple: M0, direction: ccw, at: B}
      - {force: P, at: D}
    find: [reactions, {slope: A}, {deflection: D}]
    require: [deflection(D) < -0.05 in, abs(slope(A)) > 0.0003, shear(A) > 0.3 kip]
    method: load-equation

  - id: grain-heap
    marks: 12
    statement: >-
      Grain heaped on a floor loads a joist with half a sine wave, of intensity $w_0$ at midspan. Find the
      reactions, the elastic curve, the largest bending moment and the largest deflection.
    length: L
    points: {A: 0, B: L}
    supports: [{type: pin, at: A}, {type: roller, at: B}]
    loads: [{distributed: w0*sin(pi*x/L)}]
    find: [reactions, elastic_curve, max_moment, max_deflection]
    method: sections
