"""Loading, inspecting and pickling what users wrote."""
