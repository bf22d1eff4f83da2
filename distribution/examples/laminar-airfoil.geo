// The NACA 0012 airfoil of chord 1 with a sharp trailing edge, in curved cells out to 100 chords.
// Mesh it with: gmsh -2 -order 2 -format msh41 laminar-airfoil.geo
far = 100;
pieces = 60;
Point(100) = {0, 0, 0};
Point(100 + pieces) = {1, 0, 0};
For k In {1:pieces - 1}
  x = (1 - Cos(Pi * k / pieces)) / 2;
  y = 0.6 * (0.2969 * Sqrt(x) - 0.126 * x - 0.3516 * x^2 + 0.2843 * x^3 - 0.1036 * x^4);
  Point(100 + k) = {x, y, 0};
  Point(200 + k) = {x, -y, 0};
EndFor
Spline(1) = {100 + pieces:100, 201:199 + pieces, 100 + pieces};
Point(1) = {far, 0, 0};
Point(2) = {0, far, 0};
Point(3) = {-far, 0, 0};
Point(4) = {0, -far, 0};
For k In {1:4}
  Circle(2 + k) = {k, 100, k % 4 + 1};
EndFor
Curve Loop(1) = {3:6};
Curve Loop(2) = {1};
Plane Surface(1) = {1, 2};

// Cells grow with the distance from the airfoil and its wake, and from its two ends.
Field[1] = MathEval;
Field[1].F = "Min(0.03 + 0.4 * Sqrt(Max(Abs(y) - 0.07, 0)^2 + Min(x, 0)^2) + 0.12 * Max(x - 1, 0), Min(0.007 + 0.25 * Sqrt(x^2 + y^2) + 0.2 * Abs(x), 0.015 + 0.45 * Sqrt((x - 1)^2 + y^2)))";
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
Mesh.MeshSizeFromPoints = 0;
Mesh.RecombineAll = 1;
Mesh.Smoothing = 20;
Physical Curve("airfoil") = {1};
Physical Curve("far") = {3:6};
Physical Surface("gas") = {1};
