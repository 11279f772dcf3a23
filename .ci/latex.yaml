# Tables that are hard to set: wide, long, flagged, and labelled in many scripts.
ranked: true
runs: 3
warm-up: false
figure-formats: none
stop: iterations(50)
assess: true
problems:
  - lasso(m=[5, 6, 7, 8, 9, 10], n=20)
  - phillips(n=60)
  - label: "Задача с длинным названием, 逆問題, Łódź, Đà Nẵng, Ωμέγα, ‖x‖₁ ≤ 10⁻³, مسألة 🙂"
    problem: lasso(m=4, n=9)
  - label: "[a] & 100% of $x_1^2$ #{\\bad} ~ <|> \"quoted\" WWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWWW"
    problem: lasso(m=3, n=9)
algorithms:
  - auto
  - ibig-sam(alpha=[3, 10])
  - {label: "Метод Тихонова", algorithm: big-sam}
  - {label: "*慣性 α=3, with a label that is far too long for one line of a table", algorithm: ibig-sam(alpha=4)}
