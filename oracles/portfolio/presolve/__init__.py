"""Rules that shrink a sparse packing or cover and keep one optimum, as kernels on arrays."""
