// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Batcher} from "../../../contracts/relay/Batcher.sol";
import {TestTarget} from "../fixtures/TestTarget.sol";
import {Artifacts} from "../support/Artifacts.sol";
import {IVm, VM} from "../support/Vm.sol";

/// @notice What takes hand-packed calls or exact gas. test/chain/batch.test.ts covers the rest, on a chain.
contract BatcherTest {
    Batcher private _batcher;
    TestTarget private _target;

    function setUp() public {
        _batcher = Batcher(Artifacts.deploy("contracts/relay/Batcher.sol:Batcher", ""));
        _target = new TestTarget();
    }

    function testFuzzACallGetsItsWholeLimitOrTheBatchReverts(uint16 spare) public {
        bytes memory calls = _note(640_000);
        uint256 whole = _gasSeen(calls, 5_000_000);
        VM.assertLe(639_000, whole);
        uint256 seen = _gasSeen(calls, 635_000 + (uint256(spare) % 30_000));
        VM.assertTrue(seen == 0 || seen == whole);
    }

    function testNamesTheCallThatItCannotAfford() public {
        bytes memory calls = bytes.concat(_note(10_000), _note(900_000));
        VM.expectRevert(abi.encodeWithSelector(Batcher.BatchGasTooLow.selector, 1, 900_000));
        _batcher.run{gas: 500_000}(calls);
    }

    function testRefusesCallsThatAreCutShort() public {
        bytes memory call = _note(10_000);
        bytes memory calls = call;
        for (uint256 i = 0; i < call.length - 1; ++i) {
            calls = bytes.concat(calls, call[i]);
            VM.expectRevert(abi.encodeWithSelector(Batcher.BatchMalformed.selector, call.length));
            _batcher.run(calls);
        }
    }

    function testRefusesValue() public {
        VM.deal(address(this), 1);
        // solhint-disable-next-line avoid-low-level-calls
        (bool ok, ) = address(_batcher).call{value: 1}(abi.encodeCall(Batcher.run, ("")));
        VM.assertFalse(ok);
    }

    /// @dev The gas that the target found, or zero if the batch reverted.
    function _gasSeen(bytes memory calls, uint256 gasLimit) private returns (uint256 seen) {
        VM.recordLogs();
        try _batcher.run{gas: gasLimit}(calls) {
            IVm.Log[] memory logs = VM.getRecordedLogs();
            VM.assertEq(logs[0].emitter, address(_target));
            (, seen) = abi.decode(logs[0].data, (uint256, uint256));
        } catch {
            return 0;
        }
    }

    function _note(uint24 gasLimit) private view returns (bytes memory) {
        return abi.encodePacked(uint24(0x800000 + 36), gasLimit, _target, abi.encodeCall(TestTarget.note, (1)));
    }
}
