// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Core} from "../../../contracts/modular/Core.sol";
import {BeforeIncrementCallback, CounterCore} from "../../../contracts/modular/CounterCore.sol";
import {IModuleConfig} from "../../../contracts/modular/Module.sol";
import {VM} from "../support/Vm.sol";
import {AnyModule} from "../fixtures/AnyModule.sol";

/// @dev Six modules draw on seven selectors and a callback, each a bit of a mask, so that many of them clash.
contract RoutingTest is IModuleConfig {
    uint256 private constant CALLBACK_BIT = 7;

    CounterCore private core = new CounterCore(address(this));
    address[6] private modules;
    uint8[6] private masks;
    bool[6] private installed;

    function testFuzzTheRoutesAreThoseOfTheInstalledModules(bytes32 seed, uint8[16] calldata steps) external {
        for (uint256 i = 0; i < modules.length; ++i) {
            masks[i] = uint8(seed[i] & seed[i + 8]);
            modules[i] = address(new AnyModule(_configOf(masks[i])));
        }
        for (uint256 i = 0; i < steps.length; ++i) {
            _step(steps[i] % modules.length, steps[i] / 8);
            _check();
        }
    }

    function _step(uint256 index, uint256 kind) private {
        bytes memory call = abi.encodeCall(Core.installModule, (modules[index], ""));
        bool isInstall = kind % 4 > 1;
        if (kind % 4 == 0) call = abi.encodeCall(Core.uninstallModule, (modules[index], ""));
        if (kind % 4 == 1) call = abi.encodeCall(Core.evictModule, (modules[index]));

        bool isAllowed = isInstall != installed[index];
        for (uint256 other = 0; isInstall && other < modules.length; ++other) {
            if (installed[other] && masks[other] & masks[index] != 0) isAllowed = false;
        }
        // solhint-disable-next-line avoid-low-level-calls
        (bool ok, ) = address(core).call(call);
        VM.assertEq(ok, isAllowed);
        if (ok) installed[index] = isInstall;
    }

    function _check() private {
        Core.InstalledModule[] memory listed = core.getInstalledModules();
        uint256 count = 0;
        for (uint256 i = 0; i < modules.length; ++i) {
            bool isListed = false;
            for (uint256 j = 0; j < listed.length; ++j) isListed = isListed || listed[j].implementation == modules[i];
            VM.assertEq(isListed, installed[i]);
            if (isListed) ++count;
        }
        VM.assertEq(listed.length, count);
        VM.assertEq(core.supportsInterface(0x12345678), count != 0);

        for (uint256 bit = 0; bit <= CALLBACK_BIT; ++bit) {
            address expected;
            for (uint256 i = 0; i < modules.length; ++i) {
                if (installed[i] && (masks[i] >> bit) & 1 == 1) expected = modules[i];
            }
            VM.prank(address(core));
            (bool ok, bytes memory reply) = address(core).staticcall(abi.encodePacked(_selectorOf(bit)));
            VM.assertEq(ok ? abi.decode(reply, (address)) : address(0), expected);
        }
    }

    function _configOf(uint8 mask) private pure returns (ModuleConfig memory config) {
        config.registerInstallationCallback = mask % 3 == 0;
        config.supportedInterfaces = new bytes4[](1);
        config.supportedInterfaces[0] = 0x12345678;
        config.callbackFunctions = new CallbackFunction[](mask >> CALLBACK_BIT);
        if (mask >> CALLBACK_BIT == 1) config.callbackFunctions[0].selector = _selectorOf(CALLBACK_BIT);
        uint256 count = 0;
        for (uint256 bit = 0; bit < CALLBACK_BIT; ++bit) count += (mask >> bit) & 1;
        config.fallbackFunctions = new FallbackFunction[](count);
        for (uint256 bit = 0; bit < CALLBACK_BIT; ++bit) {
            if ((mask >> bit) & 1 == 1) config.fallbackFunctions[--count].selector = _selectorOf(bit);
        }
    }

    function _selectorOf(uint256 bit) private pure returns (bytes4) {
        return bit == CALLBACK_BIT ? BeforeIncrementCallback.beforeIncrement.selector : bytes4(uint32(0xab00 + bit));
    }
}
