// The unit square in unstructured triangles.
// gmsh -2 rotation-triangles.geo
size = 1 / 28;
Point(1) = {0, 0, 0, size};
Point(2) = {1, 0, 0, size};
Point(3) = {1, 1, 0, size};
Point(4) = {0, 1, 0, size};
For k In {1:4}
  Line(k) = {k, k % 4 + 1};
EndFor
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};
Physical Curve("sides") = {1:4};
Physical Surface("square") = {1};
