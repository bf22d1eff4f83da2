// The NACA 0012 airfoil with a sharp trailing edge, in a circle of ten chords.
// gmsh -2 naca0012.geo
size = 0.02;
chord = 1.00893;
pieces = 60;
Point(100) = {0, 0, 0, size / 6};
Point(100 + pieces) = {chord, 0, 0, size / 2};
For k In {1:pieces - 1}
  x = chord * (1 - Cos(Pi * k / pieces)) / 2;
  y = 0.6 * (0.2969 * Sqrt(x) - 0.126 * x - 0.3516 * x^2 + 0.2843 * x^3 - 0.1015 * x^4);
  Point(100 + k) = {x, y, 0};
  Point(200 + k) = {x, -y, 0};
EndFor
Spline(1) = {100:100 + pieces};
Spline(2) = {100 + pieces, 199 + pieces:201:-1, 100};
Point(1) = {10, 0, 0};
Point(2) = {0, 10, 0};
Point(3) = {-10, 0, 0};
Point(4) = {0, -10, 0};
For k In {1:4}
  Circle(2 + k) = {k, 100, k % 4 + 1};
EndFor
Curve Loop(1) = {3:6};
Curve Loop(2) = {1, 2};
Plane Surface(1) = {1, 2};

// Cells grow with the distance from the airfoil, and from its nose.
Field[1] = Distance;
Field[1].CurvesList = {1, 2};
Field[1].NumPointsPerCurve = 200;
Field[2] = MathEval;
Field[2].F = Sprintf("min(%g + 0.1 * F1 + 0.012 * F1^2, %g + 0.14 * sqrt(x^2 + y^2))", size * 0.75, size / 6);
Background Field = 2;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.MeshSizeFromPoints = 0;
Physical Curve("airfoil") = {1, 2};
Physical Curve("far") = {3:6};
Physical Surface("gas") = {1};
