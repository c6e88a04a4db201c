"""Design by Caltrans' Bridge Design Practice: the demand of Strength I and II, and the reinforcement for it."""
