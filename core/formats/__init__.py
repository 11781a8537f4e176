"""Read and write matrices and codes. `reading` and `writing` choose among the formats here."""
