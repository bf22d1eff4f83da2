// The front half of a cylinder of radius 1, and the space that holds its bow shock.
// gmsh -2 bow-shock.geo
size = 0.04;
Point(1) = {0, 0, 0};
Point(2) = {0, 1, 0, 1.5 * size};
Point(3) = {-1, 0, 0, 0.7 * size};
Point(4) = {0, -1, 0, 1.5 * size};
Point(5) = {0, -3, 0, 2.5 * size};
Point(6) = {-1.7, 0, 0, size};
Point(7) = {0, 3, 0, 2.5 * size};
Circle(1) = {2, 1, 3};
Circle(2) = {3, 1, 4};
Line(3) = {4, 5};
Ellipse(4) = {5, 1, 7, 6};
Ellipse(5) = {6, 1, 7, 7};
Line(6) = {7, 2};
Curve Loop(1) = {1:6};
Plane Surface(1) = {1};
Physical Curve("cylinder") = {1, 2};
Physical Curve("inlet") = {4, 5};
Physical Curve("outlet") = {3, 6};
Physical Surface("gas") = {1};
