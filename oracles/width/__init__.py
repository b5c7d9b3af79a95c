"""The oracle `width`: dynamic programming over a tree decomposition of a problem's constraints.

`incidence` makes the graph of variables and rows, `orderings` proposes elimination orders,
`plan` turns one into steps with bounded tables, `elimination` fills the tables, and `optima`
reads solutions and counts from them. `decomposition` picks the plan, or refuses.
"""
