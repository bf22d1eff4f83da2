// The GAMM channel: a circular bump, a tenth of its chord high, on the lower wall.
// gmsh -2 gamm-channel.geo
size = 0.06;
Point(1) = {-1, 0, 0, size};
Point(2) = {-0.5, 0, 0, size / 3};
Point(3) = {0, -1.2, 0, size};
Point(4) = {0.5, 0, 0, size / 3};
Point(5) = {1, 0, 0, size};
Point(6) = {1, 1, 0, size};
Point(7) = {-1, 1, 0, size};
Line(1) = {1, 2};
Circle(2) = {2, 3, 4};
Line(3) = {4, 5};
Line(4) = {5, 6};
Line(5) = {6, 7};
Line(6) = {7, 1};
Curve Loop(1) = {1:6};
Plane Surface(1) = {1};
Physical Curve("inlet") = {6};
Physical Curve("outlet") = {4};
Physical Curve("bump") = {2};
Physical Curve("walls") = {1, 3, 5};
Physical Surface("gas") = {1};
