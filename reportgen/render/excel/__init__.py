"""The schedules as a workbook."""
