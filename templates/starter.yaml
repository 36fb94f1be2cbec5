# yaml-language-server: $schema=solgen.schema.json
#
# A problem set for solgen. Change anything, then run, in this folder:
#
#   solgen build            the problem sheet and the answer key, in output/
#   solgen build --watch    the same, again each time you save
#   solgen check            only look for mistakes
#
# An editor with YAML support uses the first line to complete keys as you type.

title: Homework 1
course: Mechanics of Materials
style: homework        # or compact, notes, slides, faq
paper: a4              # or letter
seed: first term       # any text: it fixes the numbers that are drawn in the last problem

problems:
  # A beam in numbers. Positions are measured from its left end. US units work too: ft, kip, ksi, in^4.
  - id: balcony
    # Plain text, with maths between dollar signs. Leave it out and solgen writes one.
    statement: >
      A steel floor beam runs on past its support at $B$ to carry a balcony.
      Find the reactions, draw the diagrams, and find the deflection of the tip $C$.
    marks: 10
    length: 7 m
    points: {A: 0, B: 5 m, C: 7 m}
    E: 200 GPa
    I: 60e6 mm^4       # or, in its place, section: {shape: rectangle, b: 150 mm, h: 300 mm}
    supports:          # pin, roller, fixed, guided or spring
      - {type: pin, at: A}
      - {type: roller, at: B}
    loads:             # forces act down unless you add direction: up
      - {distributed: 6 kN/m, from: A, to: B}      # [0, 6 kN/m] would be a triangle
      - {force: 18 kN, at: C}
      # - {couple: 10 kN*m, direction: cw, at: A}
    # Also elastic_curve, max_deflection, max_slope, max_moment, max_shear and {slope: A}.
    find: [reactions, diagrams, {deflection: C}]
    # Or sections, load-equation, superposition, moment-area, conjugate-beam, virtual-work.
    method: macaulay

  # A beam in symbols. A letter that has no value stays a letter, as E and I do here.
  - id: cantilever
    marks: 5
    length: L
    supports: [{type: fixed, at: 0}]
    loads: [{distributed: w}]
    find: [elastic_curve, {deflection: L}]

  # Different numbers for each student. `solgen build` shows one version, and
  # `solgen variants homework.yaml -n 30` writes a sheet and a key for each of 30.
  - id: own-numbers
    marks: 10
    given:
      L: {from: 4 m, to: 8 m, step: 0.5 m}
      a: {choose: [1 m, 1.5 m, 2.5 m, 3 m]}
      P: {from: 10 kN, to: 40 kN, step: 5 kN}
    length: L
    E: 200 GPa
    I: 80e6 mm^4
    supports: [{type: pin, at: 0}, {type: roller, at: L}]
    loads: [{force: P, at: a}]
    find: [reactions, {deflection: a}]
    require: [abs(max_deflection) < L/360]         # versions that sag more are not used
