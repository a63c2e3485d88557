// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {AllowlistProof, ClaimCondition} from "../../../contracts/drop/ClaimTypes.sol";
import {DropBase, DropSetup} from "../../../contracts/drop/DropBase.sol";
import {SignerGrant} from "../../../contracts/shared/Signers.sol";
import {Artifacts} from "../support/Artifacts.sol";
import {VM} from "../support/Vm.sol";

/// @dev The parts of a voucher that the tests vary.
struct Terms {
    address to;
    address payee;
    uint256 quantity;
    uint256 price;
    address currency;
    uint128 end;
    bytes32 uid;
}

/// @notice A drop or an edition that the test contract owns, with 100 ids. Each kind says how it is called.
abstract contract DropTest {
    address internal constant NATIVE = 0xEeeeeEeeeEeEeeEeEeEeeEEEeeeeEeeeeeeeEEeE;
    address internal constant ALICE = address(0xA11CE);
    address internal constant BOB = address(0xB0B);
    address internal constant SELLER = address(0x5E11);
    uint256 internal constant SERVER_KEY = 1002;
    uint128 internal constant NOW = 1_800_000_000;
    uint256 internal constant MAX = type(uint256).max;

    DropBase internal drop;

    function setUp() public virtual {
        VM.warp(NOW);
        VM.deal(ALICE, 100 ether);
        SignerGrant memory grant = SignerGrant(VM.addr(SERVER_KEY), 10, NOW + 1 days);
        DropSetup memory setup = DropSetup("Tides", "TIDE", "about", address(this), SELLER, SELLER, 500, grant);
        drop = DropBase(Artifacts.deploy(_artifact(), abi.encode(setup)));
        drop.lazyMint(100, "open/", "");
    }

    /// @dev The edition's calls with `tokenId` first are the drop's own otherwise.
    function _call(string memory name, string memory sig, bytes memory args) internal virtual returns (bytes memory);
    function _setPhases(ClaimCondition[] memory phases, bool reset) internal virtual;
    function _claimFor(
        address to,
        uint256 quantity,
        address currency,
        uint256 price,
        AllowlistProof memory row
    ) internal pure virtual returns (bytes memory);
    /// @dev The arguments of `mintWithSignature` and `verify`, and their types.
    function _voucher(uint256 key, Terms memory terms) internal view virtual returns (bytes memory, string memory);
    function _balanceOf(address holder) internal view virtual returns (uint256);
    function _uriOf(uint256 id) internal view virtual returns (string memory);
    function _artifact() internal pure virtual returns (string memory);

    function _send(address sender, uint256 value, bytes memory data) internal returns (bool ok, bytes memory result) {
        VM.prank(sender);
        // solhint-disable-next-line avoid-low-level-calls
        return address(drop).call{value: value}(data);
    }

    function _succeed(address sender, uint256 value, bytes memory data) internal returns (bytes memory result) {
        bool ok;
        (ok, result) = _send(sender, value, data);
        if (!ok) VM.assertEq(result, bytes("success"));
    }

    function _fail(address sender, uint256 value, bytes memory data, bytes memory reason) internal {
        (bool ok, bytes memory result) = _send(sender, value, data);
        VM.assertFalse(ok);
        VM.assertEq(result, reason);
    }

    function _notOwner() internal pure returns (bytes memory) {
        return abi.encodeWithSelector(Ownable.OwnableUnauthorizedAccount.selector, ALICE);
    }

    function _phase(uint256 start, uint256 supply, uint256 limit) internal pure returns (ClaimCondition memory) {
        return ClaimCondition(start, supply, 0, limit, 0, 0, NATIVE, "");
    }

    function _only(ClaimCondition memory phase) internal pure returns (ClaimCondition[] memory phases) {
        phases = new ClaimCondition[](1);
        phases[0] = phase;
    }

    function _unlisted() internal pure returns (AllowlistProof memory) {
        return AllowlistProof(new bytes32[](0), 0, MAX, address(0));
    }

    function _free(address to, uint256 quantity) internal pure returns (bytes memory) {
        return _claimFor(to, quantity, NATIVE, 0, _unlisted());
    }

    /// @dev The `data` that hides a base URI.
    function _sealed(string memory uri, bytes memory key) internal view returns (bytes memory) {
        return abi.encode(drop.encryptDecrypt(bytes(uri), key), keccak256(abi.encodePacked(uri, key, block.chainid)));
    }
}
