<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-shiftwizard-plan">
    <comment>Shift Wizard plan</comment>
    <sub-class-of type="application/json"/>
    <icon name="shiftwizard"/>
    <glob pattern="*.shiftplan"/>
  </mime-type>
</mime-info>
