# Nothing here is public.

# The helper functions, and the state of the process.
BindGlobal("FREEIDEAL", rec());

# For the group ring of a free group, what converting its elements needs. For any other ring, the reason why not.
DeclareAttribute("FREEIDEAL_Ring", IsRing);

# An ideal as the program sees it: its `ring`, its `side`, and the texts of its `generators` and `relations`.
DeclareAttribute("FREEIDEAL_Problem", IsRing);
