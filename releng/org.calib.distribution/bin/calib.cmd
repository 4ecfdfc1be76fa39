@echo off
rem Runs Calib. It needs only Java 17 or later.
setlocal
set "CALIB_JAVA=java"
if defined JAVA_HOME set "CALIB_JAVA=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME (dir "%CALIB_JAVA%" >nul 2>nul) else (where java >nul 2>nul)
if errorlevel 1 (
  echo calib: Java was not found. Install Java 17 or later, or set JAVA_HOME. 1>&2
  exit /b 2
)
rem Calib writes UTF-8, so the console shows that while it runs.
for /f "tokens=2 delims=:." %%p in ('chcp') do set "CALIB_PAGE=%%p"
chcp 65001 >nul <nul
"%CALIB_JAVA%" -XX:+UseSerialGC -Dguice_bytecode_gen_option=DISABLED %CALIB_JAVA_OPTS% -jar "%~dp0..\lib\calib.jar" %*
set "CALIB_STATUS=%ERRORLEVEL%"
chcp %CALIB_PAGE% >nul <nul
exit /b %CALIB_STATUS%
