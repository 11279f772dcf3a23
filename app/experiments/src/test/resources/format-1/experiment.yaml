format-version: 1
title: Format 1
notes: [Every key of the format appears here.]
runs: 2
seed: 5
stop: iterations(3)
tolerance: 1e-6
max-iterations: 1e3
max-seconds: 600
threads-per-run: 1
warm-up: false
problems:
  - label: data
    data: data.csv
    target: y
    ignore: [name]
    intercept: false
    loss: least-squares
    penalty: zero
    outer: squared-distance(center=origin.csv)
    reference: solution.csv
    assess: true
  - label: picture
    problem: deblur(size=4)
    reference: big-sam
    reference-iterations: 10
    algorithms: [big-sam]
  - {label: column, matrix: solution.csv, rhs: solution.csv, algorithms: big-sam}
algorithms:
  - {label: plain, algorithm: big-sam, start: origin.csv}
  - ibig-sam(alpha=1)
published:
  - {problem: data, algorithm: plain, iterations: 4, seconds: 0.5}
figures:
  - {name: own, caption: The gap., y: inner-gap, x: gradients, problems: [picture]}
figure-formats: none
