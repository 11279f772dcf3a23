format-version: 1
title: Benchmark suite 1
notes:
  - >-
    Each method starts at zero with its default settings, and gets the same number of gradients of f.
    A value of f counts as half a gradient, and m sampled rows of m as one. Distances are relative, to
    the true solution. The problems are small, so another size or other data may rank the methods
    differently.
ranked: true
runs: 5
stop: gradients(10000)
max-iterations: 10000000
warm-up: false
accuracies: [1e-1, 1e-2, 1e-4]
figure-formats: [svg]
problems:
  - label: valid
    problem: validation(m=60, n=100, validation=60)
  - label: norm
    problem: lasso(m=50, n=100, density=1)
    penalty: l2-ball(radius=11)
    outer: squared-distance(center=1)
  - label: sparse
    problem: collinear(m=200, n=60, rank=30)
    outer: l1+scale(squared-norm, factor=0.02)
  - label: logit
    problem: classification(m=200, n=40, rank=20)
    penalty: l1-ball(radius=15)
    outer: squared-distance(center=1)
  - label: phillips
    problem: phillips(n=32, noise=0)
  - label: foxgood
    problem: foxgood(n=4, noise=0)
  - label: baart
    problem: baart(n=4, noise=0)
  - label: matrix
    problem: completion(m=12, n=12, rank=2, known=0.6, noise=0.1)
    reference: auto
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
