"""The models that describe growth rates, with their constants, scatter and threshold."""
