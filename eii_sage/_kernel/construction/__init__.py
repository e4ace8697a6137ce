"""The compiled searches for good codes. They only propose: the distance engine proves what they find."""
