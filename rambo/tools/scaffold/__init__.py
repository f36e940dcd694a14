"""`rambo new`: a working scenario from a mesh.

A draft has:

- up to four diodes on open faces or gentle curves, off centre so that they break the part's symmetry;
- a camera with more pixels for a part under 9 cm, or a wider lens for one over 90 cm;
- a laser range that keeps the part in view and the wrist clear of it, and a lens radius to match;
- a position where the arm can reach furthest round the part, and a start posture that faces it;
- of some 50 spins at up to 20°/s, slower for a slow arm, the one that brings the most diodes within reach, twice if
  possible;
- a time limit of three times what the task should take.
"""
