format-version: 1
title: Figures 1 and 2 of the iBiG-SAM paper
notes:
  - >-
    The paper plots the distance to the optimal solution against time, and its examples take
    BiG-SAM's 1000th iterate as that solution. So do these figures. That iterate is not the solution:
    BiG-SAM's distance falls to 0 by construction, and iBiG-SAM's rises again once it has passed it.
runs: 10
stop: iterations(1000)
reference: big-sam
reference-iterations: 1000
problems:
  - {label: "Baart, n=100", problem: baart(n=100)}
  - {label: "Foxgood, n=100", problem: foxgood(n=100)}
  - label: Lasso, m=100, n=500
    problem: lasso(m=100, n=500)
    algorithms: &alphas
      - {label: iBiG-SAM, algorithm: ibig-sam(alpha=3)}
      - {label: "iBiG-SAM, α=4", algorithm: ibig-sam(alpha=4)}
      - {label: "iBiG-SAM, α=5", algorithm: ibig-sam(alpha=5)}
      - {label: BiG-SAM, algorithm: big-sam}
  - label: Lasso, m=500, n=1000
    problem: lasso(m=500, n=1000)
    algorithms: *alphas
algorithms:
  - {label: iBiG-SAM, algorithm: ibig-sam(alpha=3)}
  - {label: BiG-SAM, algorithm: big-sam}
figures:
  - name: figure1
    caption: Figure 1. Distance to BiG-SAM's 1000th iterate against time.
    y: distance
    x: seconds
    problems: ["Baart, n=100", "Foxgood, n=100"]
  - name: figure2
    caption: Figure 2. Distance to BiG-SAM's 1000th iterate against time.
    y: distance
    x: seconds
    problems: ["Lasso, m=100, n=500", "Lasso, m=500, n=1000"]
