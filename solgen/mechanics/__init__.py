"""The resolved beam, and a stiffness solver that shares no logic with the hand methods. Internal."""
