// A converging-diverging nozzle whose throat is half as wide as its ends.
// gmsh -2 nozzle.geo
size = 0.11;
pieces = 40;
For k In {0:pieces}
  x = 4 * k / pieces;
  height = (Cos(Pi * x / 2) + 3) / 4;
  Point(100 + k) = {x, -height, 0, size * height};
  Point(200 + k) = {x, height, 0, size * height};
EndFor
Point(1) = {-2, -1, 0, 1.5 * size};
Point(2) = {8, -1, 0, 1.5 * size};
Point(3) = {8, 1, 0, 1.5 * size};
Point(4) = {-2, 1, 0, 1.5 * size};
Line(1) = {1, 100};
Spline(2) = {100:100 + pieces};
Line(3) = {100 + pieces, 2};
Line(4) = {2, 3};
Line(5) = {3, 200 + pieces};
Spline(6) = {200 + pieces:200:-1};
Line(7) = {200, 4};
Line(8) = {4, 1};
Curve Loop(1) = {1:8};
Plane Surface(1) = {1};
Physical Curve("inlet") = {8};
Physical Curve("outlet") = {4};
Physical Curve("walls") = {1:3, 5:7};
Physical Surface("gas") = {1};
