@echo off
rem Builds the jar when it is missing or stale, then runs it with these arguments.
setlocal DisableDelayedExpansion
set "ROOT=%~dp0.."
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"

if not exist "%ROOT%\target\mosaic.jar" goto build
powershell -NoProfile -Command "Set-Location -LiteralPath $env:ROOT; $built = (Get-Item target\mosaic.jar).LastWriteTime; if (@(Get-Item pom.xml) + @(Get-ChildItem src\main, frontend, recipes -Recurse) | Where-Object LastWriteTime -gt $built) { exit 3 }" <nul
if not %errorlevel%==3 goto run

:build
echo Building Mosaic; the first time takes a minute or two. 1>&2
rem Maven never removes what a deleted source left behind, and would keep an unchanged jar.
if exist "%ROOT%\target\mosaic.jar" del "%ROOT%\target\mosaic.jar"
if exist "%ROOT%\target\classes" rmdir /s /q "%ROOT%\target\classes"
call mvn --batch-mode --quiet --file "%ROOT%\pom.xml" -Dmaven.test.skip package 1>&2
if not errorlevel 1 goto run
if exist "%ROOT%\target\mosaic.jar" del "%ROOT%\target\mosaic.jar"
echo mosaic: the build failed; it needs Maven and a JDK, version 17 or later 1>&2
exit /b 1

:run
rem java.exe loses the characters that the system's code page lacks. A variable keeps them.
set MOSAIC_COMMAND_LINE=%*
"%JAVA%" -XX:+UseSerialGC -jar "%ROOT%\target\mosaic.jar" %*
exit /b %errorlevel%
