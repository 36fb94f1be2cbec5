# The cases of `solgen table`. Each statement is a row's title; every formula is derived from the beam.
# `assume` only says on which side of the force the centre lies, so it is printed with the last column.
# The central deflection is asked in table.py, so that the centre is not lettered on the sketch.
title: Slopes and deflections of beams
method: sections
problems:
  - id: simple-central-force
    statement: Simply supported, force at the centre
    length: l
    points: {A: 0, C: l/2, B: l}
    supports: &simple [{type: pin, at: A}, {type: roller, at: B}]
    loads: [{force: P, at: C}]
    find: &both-ends [{slope: A}, {slope: B}, elastic_curve, max_deflection]

  - id: simple-force
    statement: Simply supported, force at any point
    length: l
    assume: [l > 2b]
    points: {A: 0, C: l - b, B: l}
    supports: *simple
    loads: [{force: P, at: C}]
    find: *both-ends

  - id: simple-uniform
    statement: Simply supported, uniform load
    length: l
    points: {A: 0, B: l}
    supports: *simple
    loads: [{distributed: w}]
    find: *both-ends

  - id: simple-couple
    statement: Simply supported, couple at one end
    length: l
    points: {A: 0, B: l}
    supports: *simple
    loads: [{couple: M0, direction: ccw, at: B}]
    find: *both-ends

  - id: simple-ramp
    statement: Simply supported, load rising from zero
    length: l
    points: {A: 0, B: l}
    supports: *simple
    loads: [{distributed: [0, w0]}]
    find: *both-ends

  - id: cantilever-end-force
    statement: Cantilever, force at the free end
    length: l
    points: {A: 0, B: l}
    supports: &wall [{type: fixed, at: A}]
    loads: [{force: P, at: B}]
    find: *both-ends

  - id: cantilever-force
    statement: Cantilever, force at any point
    length: l
    assume: [2a > l]
    points: {A: 0, C: a, B: l}
    supports: *wall
    loads: [{force: P, at: C}]
    find: *both-ends

  - id: cantilever-uniform
    statement: Cantilever, uniform load
    length: l
    points: {A: 0, B: l}
    supports: *wall
    loads: [{distributed: w}]
    find: *both-ends

  - id: cantilever-falling-ramp
    statement: Cantilever, load falling to zero at the free end
    length: l
    points: {A: 0, B: l}
    supports: *wall
    loads: [{distributed: [w0, 0]}]
    find: *both-ends

  - id: cantilever-rising-ramp
    statement: Cantilever, load rising from zero at the wall
    length: l
    points: {A: 0, B: l}
    supports: *wall
    loads: [{distributed: [0, w0]}]
    find: *both-ends

  - id: cantilever-couple
    statement: Cantilever, couple at the free end
    length: l
    points: {A: 0, B: l}
    supports: *wall
    loads: [{couple: M0, direction: cw, at: B}]
    find: *both-ends
