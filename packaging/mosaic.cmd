@echo off
rem Runs Mosaic on the Java that came with it. With no arguments, it opens the editor in the browser.
setlocal DisableDelayedExpansion
if not exist "%~dp0runtime\bin\java.exe" goto unextracted
if "%~1"=="" goto open

rem java.exe loses the characters that the system's code page lacks. A variable keeps them.
set MOSAIC_COMMAND_LINE=%*
"%~dp0runtime\bin\java.exe" -XX:+UseSerialGC -jar "%~dp0app\mosaic.jar" %*
exit /b %errorlevel%

:open
title Mosaic
set MOSAIC_COMMAND_LINE=
"%~dp0runtime\bin\java.exe" -XX:+UseSerialGC -Xms192m -Xmn96m -jar "%~dp0app\mosaic.jar" open
if not %errorlevel%==1 exit /b %errorlevel%
rem The window would close before its message could be read.
pause
exit /b 1

:unextracted
echo mosaic: extract the whole archive first, and start mosaic.cmd in the extracted folder 1>&2
pause
exit /b 1
