# Loaded behind a grammar of format 1, which left this to the code.

[any-phrase]
weighted: middle after
