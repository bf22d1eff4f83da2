// A quarter ring of curved quadrilaterals, beside one of triangles: gmsh -2 -order 2 sector.geo
Point(1) = {0, 0, 0};
For k In {1:3}
  Point(2 * k) = {0.4 * k, 0, 0, 0.35};
  Point(2 * k + 1) = {0, 0.4 * k, 0, 0.35};
  Circle(k) = {2 * k, 1, 2 * k + 1};
EndFor
For k In {1:2}
  Line(10 + k) = {2 * k, 2 * k + 2};
  Line(20 + k) = {2 * k + 1, 2 * k + 3};
  Curve Loop(k) = {10 + k, k + 1, -(20 + k), -k};
  Plane Surface(k) = {k};
EndFor
Transfinite Curve{1, 2} = 5;
Transfinite Curve{11, 21} = 3;
Transfinite Surface{1};
Recombine Surface{1};
Physical Curve("start") = {11, 12};
Physical Curve("end") = {21, 22};
Physical Curve("arcs") = {1, 3};
Physical Surface("fluid") = {1, 2};
