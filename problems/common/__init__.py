"""What every problem is built from: the base class, exact weights, and who reaches whom."""
