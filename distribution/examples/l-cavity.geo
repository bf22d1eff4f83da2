// Three unit squares. The cells shrink toward the corner, where the first mode is singular.
Point(1) = {0, 0, 0, 0.002};
Point(2) = {1, 0, 0, 0.4};
Point(3) = {1, 1, 0, 0.4};
Point(4) = {-1, 1, 0, 0.4};
Point(5) = {-1, -1, 0, 0.4};
Point(6) = {0, -1, 0, 0.4};
For k In {1:6}
  Line(k) = {k, k % 6 + 1};
EndFor
Curve Loop(1) = {1:6};
Plane Surface(1) = {1};
Physical Curve("conductor") = {1:6};
Physical Surface("vacuum") = {1};
