"""What a learnt policy sees and does. The environments, the plug-in and demonstrations all use these."""
