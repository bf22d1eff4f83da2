bernfem run around.toml --plugins Block.java --set scheme.type=residual-distribution --set scheme.limiters=[common-factor]
