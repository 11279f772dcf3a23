format-version: 1
title: Table 1 of the iBiG-SAM paper
notes:
  - >-
    Nonnegative least squares with 1000 unknowns, noise of deviation 0.01 and the outer function
    x'(D'D + I)x / 2. A run starts at zero and stops once the inner value is within 1% of that of
    BiG-SAM's 1000th iterate.
  - >-
    With 100 runs, iBiG-SAM needs fewer iterations on all three problems, as in the paper. The
    counts are near the paper's on Baart and Phillips, and more than twice the paper's on Foxgood.
    The paper names no start, and its times are those of MATLAB on a Core i7-2600.
runs: 100
stop: inner-gap(0.01)
reference: big-sam
reference-iterations: 1000
problems:
  - {label: Baart, problem: baart(n=1000)}
  - {label: Foxgood, problem: foxgood(n=1000)}
  - {label: Phillips, problem: phillips(n=1000)}
algorithms:
  - {label: iBiG-SAM, algorithm: ibig-sam}
  - {label: BiG-SAM, algorithm: big-sam}
published:
  - {problem: Baart, algorithm: iBiG-SAM, iterations: 119.15, seconds: 1.7253}
  - {problem: Baart, algorithm: BiG-SAM, iterations: 145.67, seconds: 2.1089}
  - {problem: Foxgood, algorithm: iBiG-SAM, iterations: 122.04, seconds: 1.7861}
  - {problem: Foxgood, algorithm: BiG-SAM, iterations: 149.78, seconds: 2.1885}
  - {problem: Phillips, algorithm: iBiG-SAM, iterations: 120.77, seconds: 1.7463}
  - {problem: Phillips, algorithm: BiG-SAM, iterations: 148.18, seconds: 2.1397}
figure-formats: svg
