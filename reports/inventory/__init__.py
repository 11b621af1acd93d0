"""Strategic and relevant works (OPCM 3274/2003): their level 0 schede, and each region's inventory."""
