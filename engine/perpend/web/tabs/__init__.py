"""What each tab of the workbench asks for."""
