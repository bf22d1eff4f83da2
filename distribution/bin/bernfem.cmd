@echo off
rem Starts BernFEM on Windows, in an unpacked archive or in a checkout that has been built.
rem It passes the options of the script beside it; docs/performance.md gives the reasons.
setlocal DisableDelayedExpansion

for %%F in ("%~dp0..") do set "BERNFEM_HOME=%%~fF"
set "BERNFEM_LIB=%BERNFEM_HOME%\lib"
if not exist "%BERNFEM_LIB%\bernfem.jar" set "BERNFEM_LIB=%BERNFEM_HOME%\target\lib"
if not exist "%BERNFEM_LIB%\bernfem.jar" goto noLib

set "BERNFEM_JAVA=java.exe"
if defined JAVA_HOME set "BERNFEM_JAVA=%JAVA_HOME:"=%\bin\java.exe"
if not defined JAVA_HOME for %%F in (java.exe) do set "BERNFEM_JAVA=%%~$PATH:F"
if not exist "%BERNFEM_JAVA%" goto noJava

set "BERNFEM_OPTIONS=-XX:MaxRAMPercentage=75 -Djava.awt.headless=true --enable-native-access=ALL-UNNAMED"
if "%~1"=="" goto start
for %%C in (-h --help -V --version help list describe mesh new) do if "%~1"=="%%C" goto start

set "BERNFEM_OPTIONS=%BERNFEM_OPTIONS% -XX:ObjectAlignmentInBytes=64"
"%BERNFEM_JAVA%" --describe-module jdk.incubator.vector >nul 2>&1
if not errorlevel 1 set "BERNFEM_OPTIONS=%BERNFEM_OPTIONS% --add-modules jdk.incubator.vector -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0"

rem The optimising compiler waits twenty times longer than usual, but not for the kernels and their callers.
set "BERNFEM_OPTIONS=%BERNFEM_OPTIONS% -XX:Tier4InvocationThreshold=100000 -XX:Tier4MinInvocationThreshold=12000"
set "BERNFEM_OPTIONS=%BERNFEM_OPTIONS% -XX:Tier4CompileThreshold=300000 -XX:Tier4BackEdgeThreshold=800000 -XX:CompileCommand=quiet"
set "BERNFEM_OPTIONS=%BERNFEM_OPTIONS% -XX:CompileCommand=CompileThresholdScaling,org.bernfem.generated.*::*,0.02"
set "BERNFEM_OPTIONS=%BERNFEM_OPTIONS% -XX:CompileCommand=CompileThresholdScaling,org.bernfem.cpu.*::*,0.05"
set "BERNFEM_OPTIONS=%BERNFEM_OPTIONS% -XX:CompileCommand=CompileThresholdScaling,jdk.incubator.vector.*::*,0.05"

rem Java refuses two collectors, so ours gives way to the user's.
set BERNFEM_GIVEN=given %JAVA_OPTS% %JAVA_TOOL_OPTIONS% %JDK_JAVA_OPTIONS% %_JAVA_OPTIONS%
set "BERNFEM_GIVEN=%BERNFEM_GIVEN:"=% "
if "%BERNFEM_GIVEN:GC =%"=="%BERNFEM_GIVEN%" set "BERNFEM_OPTIONS=%BERNFEM_OPTIONS% -XX:+UseParallelGC -XX:MaxNewSize=192m"

:start
"%BERNFEM_JAVA%" %BERNFEM_OPTIONS% %JAVA_OPTS% "-Dbernfem.home=%BERNFEM_HOME%" -cp "%BERNFEM_LIB%\*" org.bernfem.cli.Main %*
exit /b %ERRORLEVEL%

:noLib
echo error: cannot find lib\bernfem.jar in "%BERNFEM_HOME%"; in a checkout, first run: mvn -Dquick -DskipTests package 1>&2
exit /b 2

:noJava
echo error: cannot find java.exe; install JDK 17 or later, or correct JAVA_HOME 1>&2
exit /b 2
