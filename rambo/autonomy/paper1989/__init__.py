"""The methods of the 1989 paper, behind the interfaces of the default stages."""
