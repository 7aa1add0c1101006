#Requires -Version 5.1
#Requires -RunAsAdministrator
<#
.SYNOPSIS
Registers and starts the pnwsgd service, under a virtual account that can write only to its data directory.

.DESCRIPTION
Settings that exist are kept, so it can be run again after an upgrade.

.PARAMETER Program
The folder that `dotnet publish` wrote.

.PARAMETER Folder
Holds pnwsgd.json, its secrets and data\. Only administrators and the service can read it.
#>
[CmdletBinding()]
param(
    [string] $Program = (Join-Path $env:ProgramFiles 'pnwsgd'),
    [string] $Folder = (Join-Path $env:ProgramData 'pnwsgd')
)

$ErrorActionPreference = 'Stop'
$name = 'pnwsgd'
$account = "NT SERVICE\$name"

# PowerShell does not stop when a program fails.
function Assert-Succeeded([string] $step) {
    if ($LASTEXITCODE -ne 0) { throw "$step failed with exit code $LASTEXITCODE." }
}

$exe = (Resolve-Path -LiteralPath (Join-Path $Program 'pnwsgd.exe')).Path
$Folder = (New-Item -ItemType Directory -Force -Path $Folder).FullName
$data = (New-Item -ItemType Directory -Force -Path (Join-Path $Folder 'data')).FullName
$settings = Join-Path $Folder 'pnwsgd.json'
if (-not (Test-Path -LiteralPath $settings)) {
    Set-Content -LiteralPath $settings -Encoding Ascii -Value '{ "Monitoring": { "Url": "http://127.0.0.1:9470" } }'
}

if (Get-Service -Name $name -ErrorAction SilentlyContinue) {
    Stop-Service -Name $name
} else {
    New-Service -Name $name -DisplayName 'PNWSGD loader' -BinaryPathName "`"$exe`" run --config `"$settings`"" | Out-Null
}

sc.exe config $name obj= $account start= delayed-auto | Out-Null
Assert-Succeeded 'Setting the account'
sc.exe failure $name reset= 86400 actions= restart/10000/restart/10000/restart/60000 | Out-Null
Assert-Succeeded 'Setting the restarts'

# SYSTEM and Administrators are given by SID, because their names follow the language of Windows.
icacls.exe $Folder /inheritance:r /grant:r '*S-1-5-18:(OI)(CI)F' '*S-1-5-32-544:(OI)(CI)F' "${account}:(OI)(CI)RX" | Out-Null
Assert-Succeeded 'Protecting the settings'
icacls.exe $data /grant:r "${account}:(OI)(CI)M" | Out-Null
Assert-Succeeded 'Opening the data directory to the service'

# Windows gives a service 30 seconds to start and hides what it prints, so slow migrations and wrong settings show here.
& $exe migrate --config $settings
Assert-Succeeded 'pnwsgd migrate'

Start-Service -Name $name
Get-Service -Name $name
