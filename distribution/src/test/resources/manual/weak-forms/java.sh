bernfem run around.toml --plugins Block.java --set "equation={type='screened'}"
