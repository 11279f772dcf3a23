format-version: 1
title: Table 2 of the iBiG-SAM paper
notes:
  - >-
    The lasso with a standard normal matrix, weight 0.5, noise of deviation 0.01 and the outer
    function x'(D'D + I)x / 2. A run starts at zero and stops within 0.001 of BiG-SAM's 1000th
    iterate, or else after 3000 iterations. The paper gives no start, no budget and no share of
    planted entries; here the share is 5%.
  - >-
    This table does not reproduce as written. BiG-SAM's 1000th iterate is not the solution, so
    BiG-SAM meets the rule only as it nears that iterate, and iBiG-SAM, on another path, may pass it
    by and end with the status budget. The column distance is relative to that iterate; the column
    accuracy is the relative distance to the true solution.
runs: 100
stop: distance(1e-3)
max-iterations: 3000
reference: big-sam
reference-iterations: 1000
assess: true
problems:
  - label: α=3, m=100, n=500
    problem: lasso(m=100, n=500)
    algorithms:
      - {label: iBiG-SAM, algorithm: ibig-sam(alpha=3)}
      - {label: BiG-SAM, algorithm: big-sam}
  - label: α=4, m=200, n=500
    problem: lasso(m=200, n=500)
    algorithms:
      - {label: iBiG-SAM, algorithm: ibig-sam(alpha=4)}
      - {label: BiG-SAM, algorithm: big-sam}
  - label: α=5, m=500, n=1000
    problem: lasso(m=500, n=1000)
    algorithms:
      - {label: iBiG-SAM, algorithm: ibig-sam(alpha=5)}
      - {label: BiG-SAM, algorithm: big-sam}
published:
  - {problem: "α=3, m=100, n=500", algorithm: iBiG-SAM, iterations: 43.32, seconds: 0.0498}
  - {problem: "α=3, m=100, n=500", algorithm: BiG-SAM, iterations: 60.43, seconds: 0.0697}
  - {problem: "α=4, m=200, n=500", algorithm: iBiG-SAM, iterations: 12.25, seconds: 0.017}
  - {problem: "α=4, m=200, n=500", algorithm: BiG-SAM, iterations: 18.65, seconds: 0.0252}
  - {problem: "α=5, m=500, n=1000", algorithm: iBiG-SAM, iterations: 12.31, seconds: 0.124}
  - {problem: "α=5, m=500, n=1000", algorithm: BiG-SAM, iterations: 18.07, seconds: 0.1793}
figure-formats: svg
