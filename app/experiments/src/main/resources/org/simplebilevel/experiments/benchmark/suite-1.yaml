format-version: 1
title: Benchmark suite 1
notes:
  - >-
    Each method starts at zero with its default settings, and gets the same number of gradients of f.
    A value of f counts as half a gradient, and m sampled rows of m as one. Distances are relative, to
    the true solution. The problems are small, so another size or other data may rank the methods
    differently.
ranked: true
runs: 3
stop: gradients(10000)
max-iterations: 10000000
warm-up: false
accuracies: [1e-1, 1e-2, 1e-4]
figure-formats: [svg]
problems:
  - label: valid
    problem: validation(m=30, n=50, validation=30)
  - label: norm
    problem: lasso(m=20, n=40, density=1)
    penalty: l2-ball(radius=7)
    outer: squared-distance(center=1)
  - label: sparse
    problem: collinear(m=60, n=30, rank=15)
    outer: l1+scale(squared-norm, factor=0.02)
  - label: logit
    problem: classification(m=100, n=24, rank=12)
    penalty: l1-ball(radius=10)
    outer: squared-distance(center=1)
  - label: phillips
    problem: phillips(n=32, noise=0)
  - label: foxgood
    problem: foxgood(n=8, noise=0)
  - label: baart
    problem: baart(n=6, noise=0)
  - label: matrix
    problem: completion(m=8, n=8, rank=1)
  - label: chain
    problem: chain
  - label: polygon
    problem: polygon
algorithms:
  - big-sam
  - ibig-sam
  - bi-sg
  - fbi-pg
  - ire-pg
  - ada-bim
  - tikhonov
  - continuation
  - solodov
  - a-irg
  - bi-fista
  - r-apm
  - pb-apg
  - apb-apg
  - mng
  - cg-bio
  - agm-bio
  - bisec-bio
  - fc-bio
  - ir-cg
  - ir-scg
  - ir-fscg
