// The passes that are the same for every scheme. GROUP is the size of a work group.

__kernel void combine(int length, __global const double *first, double first_weight,
                      __global const double *second, double second_weight, __global double *into) {
  int k = get_global_id(0);
  if (k < length) {
    into[k] = first_weight * first[k] + second_weight * second[k];
  }
}

__kernel void pack(int length, __global const int *indices, __global const double *field,
                   __global double *message) {
  int k = get_global_id(0);
  if (k < length) {
    message[k] = field[indices[k]];
  }
}

__kernel void unpack(int length, __global const int *indices, __global double *field,
                     __global const double *message) {
  int k = get_global_id(0);
  if (k < length) {
    field[indices[k]] = message[k];
  }
}

// A thread takes one node. The operations are 0 for a sum, 1 and 2 for the extrema, and 3 for a copy.
__kernel void join(int count, __global const int *nodes, __global const int *targets, int target_stride,
                   __global const int *starts, __global const int *sources, int source_stride,
                   int width, __global const int *operations, int is_weighted,
                   __global const double *weights, int spreads,
                   __global double *from, __global double *into) {
  if (get_global_id(0) >= count) {
    return;
  }
  int node = nodes[get_global_id(0)];
  for (int component = 0; component < width; component++) {
    int operation = operations[component];
    int shift = component * source_stride;
    __global double *target = into + targets[node] + component * target_stride;
    double first = *target;
    double result = first;
    for (int k = starts[node]; k < starts[node + 1]; k++) {
      double value = from[sources[k] + shift];
      if (operation == 0) {
        result += is_weighted ? weights[k] * (value - first) : value;
      } else if (operation == 3 || value != value || (operation == 1 ? value < result : value > result)) {
        result = value;
      }
    }
    *target = result;
    for (int k = starts[node]; spreads && k < starts[node + 1]; k++) {
      from[sources[k] + shift] = result;
    }
  }
}

double reduced(int is_sum, double result, double value) {
  return is_sum ? result + value : result < value ? value : result;
}

// Each number has this many work groups, which take its partial results in a fixed order and reset them.
__kernel __attribute__((reqd_work_group_size(GROUP, 1, 1)))
void reduce(int is_sum, int count, int batches, int parts, __global double *partials,
            __global double *results, int first) {
  __local double tree[GROUP];
  int id = get_local_id(0);
  int number = get_group_id(0) / parts;
  double neutral = is_sum ? 0.0 : -(double) INFINITY;
  double result = neutral;
  for (int batch = get_group_id(0) % parts * GROUP + id; batch < batches; batch += parts * GROUP) {
    result = reduced(is_sum, result, partials[batch * count + number]);
    partials[batch * count + number] = neutral;
  }
  tree[id] = result;
  for (int distance = GROUP / 2; distance > 0; distance /= 2) {
    barrier(CLK_LOCAL_MEM_FENCE);
    if (id < distance) {
      tree[id] = reduced(is_sum, tree[id], tree[id + distance]);
    }
  }
  if (id == 0) {
    results[first + get_group_id(0)] = tree[0];
  }
}
