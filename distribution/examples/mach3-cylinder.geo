// A channel with a cylinder, in triangles of one size.
// Mesh it with: gmsh -2 -format msh41 mach3-cylinder.geo
size = 0.058;
centre = 0.6;
radius = 0.25;

Point(1) = {0, -1, 0, size};
Point(2) = {4, -1, 0, size};
Point(3) = {4, 1, 0, size};
Point(4) = {0, 1, 0, size};
Line(1) = {1, 2};
Line(2) = {2, 3};
Line(3) = {3, 4};
Line(4) = {4, 1};

Point(5) = {centre, 0, 0, size};
Point(6) = {centre + radius, 0, 0, size};
Point(7) = {centre, radius, 0, size};
Point(8) = {centre - radius, 0, 0, size};
Point(9) = {centre, -radius, 0, size};
Circle(5) = {6, 5, 7};
Circle(6) = {7, 5, 8};
Circle(7) = {8, 5, 9};
Circle(8) = {9, 5, 6};

Curve Loop(1) = {1:4};
Curve Loop(2) = {5:8};
Plane Surface(1) = {1, 2};

Physical Curve("inflow", 1) = {4};
Physical Curve("outflow", 2) = {2};
Physical Curve("walls", 3) = {1, 3};
Physical Curve("cylinder", 4) = {5:8};
Physical Surface("fluid", 1) = {1};

// Smoothing evens out the smallest cells, which set the time step.
Mesh.Smoothing = 20;
