# The page's first case, misspelt.
awk '/^```/ { if (fences++) exit; next } fences' "$PAGE" | sed 's/^degree/degre/' >wave.toml
bernfem run wave.toml || [ $? = 2 ]
