@echo off
rem Finds Java 17 or later, and starts ngshift with it.
setlocal
set "lib=%~dp0..\lib"
set "java=java"
if exist "%JAVA_HOME%\bin\java.exe" set "java=%JAVA_HOME%\bin\java.exe"
set "major=0"
for /f "tokens=2 delims=.-+ " %%v in ('call "%java%" --version 2^>nul') do if not defined found set "major=%%v" & set "found=1"
if %major% lss 17 (
  echo ngshift: needs Java 17 or later; install one from https://adoptium.net, or set JAVA_HOME 1>&2
  exit /b 2
)
set "flags="
if %major% geq 23 set "flags=--sun-misc-unsafe-memory-access=allow"
rem A Java that cannot start exits with 1, which would mean drift.
"%java%" "@%lib%\jvm.options" %flags% %NGSHIFT_OPTS% -cp "%lib%\*" --dry-run dev.ngshift.cli.Main 1>&2 <nul
if errorlevel 1 (
  echo ngshift: Java could not start 1>&2
  exit /b 3
)
"%java%" "@%lib%\jvm.options" %flags% %NGSHIFT_OPTS% -cp "%lib%\*" dev.ngshift.cli.Main %*
exit /b %errorlevel%
