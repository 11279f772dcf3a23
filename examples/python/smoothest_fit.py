"""Calls Bilevel from Python. Usage: smoothest_fit.py FOLDER_OF_JARS"""

import os
import sys

import jpype
import numpy as np

jpype.addClassPath(os.path.abspath(sys.argv[1]) + "/*")
jpype.startJVM("--add-modules=jdk.incubator.vector")
Bilevel = jpype.JClass("org.simplebilevel.runtime.Bilevel")

a = np.array([[1.0, 1.0, 0.0], [0.0, 1.0, 1.0]])
b = np.array([3.0, 3.0])
problem = Bilevel.problem(jpype.JArray.of(a), jpype.JArray.of(b))
solver = problem.penalty("nonnegative").outer("smoothness").solver()

result = solver.solve()
print(result.status().word(), np.array(result.solution()).round(6))
for span in solver.ranges().list():
    print(span.name(), "from", round(span.lower(), 6), "to", round(span.upper(), 6))
