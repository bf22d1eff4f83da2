bernfem run around.toml --plugins Block.java --set "mesh={type='coast'}" --set boundary.coast.type=outflow
