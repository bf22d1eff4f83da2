// The square of the KPP problem in unstructured triangles.
// gmsh -2 kpp-triangles.geo
size = 4 / 28;
Point(1) = {-2, -2.5, 0, size};
Point(2) = {2, -2.5, 0, size};
Point(3) = {2, 1.5, 0, size};
Point(4) = {-2, 1.5, 0, size};
For k In {1:4}
  Line(k) = {k, k % 4 + 1};
EndFor
Curve Loop(1) = {1:4};
Plane Surface(1) = {1};
Physical Curve("sides") = {1:4};
Physical Surface("square") = {1};
